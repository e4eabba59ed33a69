<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class SelectedJoin
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->createQueryBuilder('b')
            ->join('b.author', 'a')->addSelect('a')->getQuery()->getResult();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
