<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class SharedByCriteria
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->findBy(['author' => 1]);
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
