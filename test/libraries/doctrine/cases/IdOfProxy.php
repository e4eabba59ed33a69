<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class IdOfProxy
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->findAll();
        return array_map(fn ($book) => $book->getAuthor()->getId(), $books);
    }
}
